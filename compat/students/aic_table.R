# pick the order by AIC
set.seed(2020)
x=arima.sim(n=300,list(ar=c(1,-.5)),sd=sqrt(2))
aic=matrix(NA,3,2)
for(p in 0:2) for(q in 0:1)
{
  aic[p+1,q+1]=arima(x,order=c(p,0,q),include.mean=F)$aic
}
rownames(aic)=paste0("p=",0:2)
colnames(aic)=paste("q",0:1,sep="=")
aic
best=which(aic==min(aic))
cat("best cell:",best,"\n")
aic["p=2","q=0"]-min(aic)
